"""What a word may be, before its context is looked at. The steps, which `word_states` joins:

later_spellings   asks the analyser for the readings, and for those of a later spelling where one is likely
division          weighs whether it is one word or two
gathering         lists its states; `support` keeps the corpus from contradicting the lexicon
priors            gives each state a probability, and `homonyms` parts those that stand for several entries

`state` defines a state and the evidence that it carries.
"""
