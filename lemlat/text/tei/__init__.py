"""TEI and EpiDoc: the text that the editor prints, and the references by which it is cited."""
