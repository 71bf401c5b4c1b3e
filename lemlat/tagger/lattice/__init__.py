"""Sentences as arrays of states, and the search for the best paths through them.

encoding, tag_codes   a word type and its states as numbers
lattice               a text of such words, and a group of its sentences ready to be scored
packing               the order of the words in a group
trellis               the edges between the states of neighbouring words, which `scoring` scores
forward_backward      the probability of each state
viterbi               the best path, and the N best
decoding              all of these in turn, for a text
agreement             narrows the genders on a path
"""
