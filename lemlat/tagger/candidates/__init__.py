"""What a word may be, before its context is looked at.

`division` decides whether it is one word or two, `gathering` lists its states, and `priors` gives each
state a probability. `state` defines a state and the evidence that it carries.
"""
