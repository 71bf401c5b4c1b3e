from lemlat import provision
from lemlat.db.migrate import all_tables


def test_both_databases_get_the_same_rows(builtin_on_each, builtin, sql):
    about = provision.describe(builtin_on_each)
    assert about.origin == "built-in"
    assert set(about.entries) == {"B", "O", "D"}
    for table in all_tables().sorted_tables:
        if "module" in table.c and builtin_on_each != str(builtin):
            query = f"SELECT {', '.join(name for name in table.c.keys() if name != 'ts')} FROM {table}"  # noqa: SIM118
            assert set(sql(builtin_on_each, query)) == set(sql(builtin, query)), table.name
