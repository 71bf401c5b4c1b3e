"""Reads a MySQL or MariaDB dump of Lemlat 3."""
