/* migrations.h - the formats of the server's database. */
#ifndef DS_SERVER_MIGRATIONS_H
#define DS_SERVER_MIGRATIONS_H

/* Each is SQL that makes the next format from the one before, starting with an empty file. */
extern const char *const migrations[];
extern const int migration_count;

#endif
