// Loaded before n8n in queue mode. Three processes share one SQLite file there, and the driver's
// default of one second's wait for it would fail executions under load.
const { createRequire } = require('node:module');
const { argv } = require('node:process');

const { Database } = createRequire(argv[1])('sqlite3');
const { emit } = Database.prototype;
Database.prototype.emit = function (event, ...rest) {
	if (event === 'open') this.configure('busyTimeout', 60_000);
	return emit.call(this, event, ...rest);
};
