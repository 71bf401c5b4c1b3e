"""Makes a model from annotated corpora. `trainer.train` takes these steps:

corpus        reads the sentences, and deals them into folds
readings      asks the analyser for the readings of their words
reconciling   checks their labels against those
counting      makes the tables of counts
inventory     lists the HMM's labels and the network's names
variation     gives them capitals and `punctuation`, or takes these away
examples      makes the lattices that the network learns from
fitting       finds the network's weights, by `gradient` and `lstm_gradient`
habits        learns how each treebank departs from the rules of the convention ud
"""

from lemlat.tagger.training.corpus import TrainingSource
from lemlat.tagger.training.trainer import train

__all__ = ["TrainingSource", "train"]
