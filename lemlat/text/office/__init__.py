"""The text of a word processor's or a spreadsheet's file. Nothing in it is fetched or run."""
