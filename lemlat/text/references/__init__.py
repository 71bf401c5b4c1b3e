"""References such as 1.2.3: finding them in running text, sorting them, and picking a passage by them."""
