"""The two ways to score the edges of a trellis: `hmm`, from counts alone, and `network`.

The network takes its numbers from `inputs` and `partners`, reads them with `lstm`, and has the arrays
that `weights` lists.
"""
