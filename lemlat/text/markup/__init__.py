"""Text between tags: XML, HTML and Markdown, read so that each token keeps its place in the file."""
