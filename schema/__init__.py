"""What outsiders rely on: the DDL, views, DTD and example queries."""
