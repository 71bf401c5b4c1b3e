"""Makes a model from annotated corpora. `trainer.train` takes these steps:

corpus        reads the sentences, and deals them into folds
variation     gives some of them capitals and punctuation, or takes these away
readings      asks the analyser for the readings of their words
counting      makes the tables of counts
inventory     lists the HMM's labels and the network's names
examples      makes the lattices that the network learns from
fitting       finds the network's weights, by `gradient` and `lstm_gradient`
"""

from lemlat.tagger.training.trainer import train

__all__ = ["train"]
