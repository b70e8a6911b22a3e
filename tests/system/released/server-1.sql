-- The server's database in format 1, with a job that had ended and one that was waiting.
BEGIN TRANSACTION;
CREATE TABLE choices (headings TEXT PRIMARY KEY, options_json TEXT);
CREATE TABLE files (hash TEXT PRIMARY KEY, used INTEGER, bytes BLOB);
INSERT INTO "files" VALUES('1f5c99ebe399cc3a57b0625c3bcbb10632599ed075b8fb34',1798684127,X'6E616D652C70726963652C65616E0A5465612C312E30302C343030363338313333333933310A');
CREATE TABLE jobs (id INTEGER PRIMARY KEY AUTOINCREMENT, key TEXT UNIQUE, request TEXT, printer TEXT, title TEXT, kind TEXT, labels INTEGER, file TEXT, source_json TEXT, cups_id INTEGER, released INTEGER, outcome_json TEXT, created INTEGER);
INSERT INTO "jobs" VALUES(1,'week-52','90872c07cd143cefd4424fd2e9725b6ba4c8ebdcdbdcaec4','old','Prices','table',2,'1f5c99ebe399cc3a57b0625c3bcbb10632599ed075b8fb34','{"options":{"copies":"2"},"title":"Prices","printer":"old"}',1,1,'{"state":"done","sent":2,"message":""}',1798684126);
INSERT INTO "jobs" VALUES(2,NULL,'cd351fbda6f109fee648f6a93408ecb02ac9c590aadc1508','old','Prices','table',1,'1f5c99ebe399cc3a57b0625c3bcbb10632599ed075b8fb34','{"options":{},"title":"Prices","printer":"old"}',2,1,NULL,1798684127);
CREATE TABLE lists (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT, filename TEXT, file TEXT, older TEXT, headings TEXT, options_json TEXT, mends_json TEXT, updated INTEGER);
INSERT INTO "lists" VALUES(1,'Prices',NULL,'1f5c99ebe399cc3a57b0625c3bcbb10632599ed075b8fb34',NULL,'c1d8a1811769f0bf5483025663fc5f4e167da999dabd4bdc','{}','{}',1798684126);
CREATE TABLE secrets (kind TEXT, name TEXT, hash TEXT, expires INTEGER, PRIMARY KEY (kind, name));
CREATE TABLE settings (printer TEXT PRIMARY KEY, options_json TEXT);
INSERT INTO "settings" VALUES('','{"currency":"EUR"}');
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('lists',1);
INSERT INTO "sqlite_sequence" VALUES('jobs',2);
COMMIT;
PRAGMA user_version = 1;
