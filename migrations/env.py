"""Alembic's entry point. lemlat.db.migrate hands it a connection in a transaction, or a dialect to write."""

from alembic import context

attributes = context.config.attributes
if context.is_offline_mode():
    context.configure(
        dialect_name=attributes["dialect"],
        dialect_opts={"paramstyle": "named"},
        literal_binds=True,
        transactional_ddl=True,
    )
else:
    context.configure(connection=attributes["connection"], transactional_ddl=True)
with context.begin_transaction():
    context.run_migrations()
