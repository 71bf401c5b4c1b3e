"""The command line: parsing and printing only. Installed as lemlat.cli."""
