"""Tables, connections, migrations and queries."""
