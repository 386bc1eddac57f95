CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);

CREATE TABLE thermofleet_state (
	database_id VARCHAR(36) NOT NULL, 
	version VARCHAR(36) NOT NULL, 
	PRIMARY KEY (database_id)
);

CREATE TABLE revisions (
	position INTEGER NOT NULL, 
	id VARCHAR(36) NOT NULL, 
	record_id VARCHAR(36) NOT NULL, 
	asset_id VARCHAR(36), 
	parent_id VARCHAR(36), 
	database_id VARCHAR(36) NOT NULL, 
	at DATETIME NOT NULL, 
	kind TEXT NOT NULL, 
	action TEXT NOT NULL, 
	actor TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	content TEXT NOT NULL, merged_ids TEXT DEFAULT '' NOT NULL, received_at DATETIME, received_by TEXT, 
	PRIMARY KEY (position), 
	UNIQUE (id)
);

CREATE INDEX ix_revisions_record_id ON revisions (record_id);

CREATE INDEX ix_revisions_asset_id ON revisions (asset_id);

CREATE TRIGGER revisions_no_update BEFORE update ON revisions BEGIN SELECT RAISE(ABORT, 'the change log is append-only'); END;

CREATE TRIGGER revisions_no_delete BEFORE delete ON revisions BEGIN SELECT RAISE(ABORT, 'the change log is append-only'); END;

CREATE TABLE assets (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	name TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	imo TEXT NOT NULL, 
	code TEXT NOT NULL, 
	type TEXT NOT NULL, 
	operator TEXT NOT NULL, 
	voltage TEXT NOT NULL, 
	commissioned TEXT NOT NULL, 
	notes TEXT NOT NULL, 
	joints INTEGER, 
	target_reliability DOUBLE NOT NULL, 
	survey_interval_months DOUBLE NOT NULL, 
	limit_rate DOUBLE, 
	simulated BOOLEAN NOT NULL, 
	archived BOOLEAN NOT NULL, scheme_id VARCHAR(36) DEFAULT 'neta' NOT NULL, closed BOOLEAN DEFAULT 0 NOT NULL, 
	PRIMARY KEY (id)
);

CREATE TABLE surveys (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	date DATE NOT NULL, 
	year_only BOOLEAN NOT NULL, 
	status TEXT NOT NULL, 
	inspector TEXT NOT NULL, 
	camera TEXT NOT NULL, 
	notes TEXT NOT NULL, 
	inspected INTEGER, 
	defects INTEGER, 
	new_defects INTEGER, 
	period_months DOUBLE, 
	ambient_c DOUBLE, 
	load_percent DOUBLE, 
	calibrated_on DATE, coverage JSON DEFAULT '[]' NOT NULL, findings JSON DEFAULT '[]' NOT NULL, replaced_by_id VARCHAR(36), occurrence INTEGER, ended_on DATE, lists_repairs BOOLEAN DEFAULT 0 NOT NULL, pictures JSON DEFAULT '[]' NOT NULL, qualification TEXT DEFAULT '' NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id)
);

CREATE INDEX ix_surveys_asset_id ON surveys (asset_id);

CREATE TABLE schemes (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	name TEXT NOT NULL, 
	bands JSON NOT NULL, 
	at_half_load BOOLEAN NOT NULL, 
	low_load_percent DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);

CREATE TABLE equipment (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	name TEXT NOT NULL, 
	type TEXT NOT NULL, 
	peer_group TEXT NOT NULL, 
	joints INTEGER, 
	rated_a DOUBLE, 
	position INTEGER NOT NULL, 
	retired BOOLEAN NOT NULL, area TEXT DEFAULT '' NOT NULL, joints_estimated BOOLEAN DEFAULT 0 NOT NULL, routed BOOLEAN DEFAULT 0 NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id)
);

CREATE INDEX ix_equipment_asset_id ON equipment (asset_id);

CREATE TABLE defects (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	number INTEGER NOT NULL, 
	finding_id VARCHAR(36) NOT NULL, 
	equipment_id VARCHAR(36) NOT NULL, 
	mark TEXT NOT NULL, 
	location TEXT NOT NULL, 
	phase TEXT NOT NULL, 
	repaired_by TEXT NOT NULL, 
	repair TEXT NOT NULL, 
	repaired_on DATE, rescans JSON DEFAULT '[]' NOT NULL, diagnosis JSON DEFAULT '{}' NOT NULL, same_joint_as_id VARCHAR(36), same_joint_reason TEXT DEFAULT '' NOT NULL, needs_own_look BOOLEAN DEFAULT 0 NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id)
);

CREATE INDEX ix_defects_asset_id ON defects (asset_id);

CREATE TABLE defect_states (
	defect_id VARCHAR(36) NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	label TEXT NOT NULL, 
	equipment TEXT NOT NULL, 
	place TEXT NOT NULL, 
	status TEXT NOT NULL, 
	severity TEXT NOT NULL, 
	urgency INTEGER NOT NULL, 
	first_seen DATE NOT NULL, 
	last_seen DATE NOT NULL, 
	due_on DATE NOT NULL, 
	repaired_on DATE, 
	clear_scan_on DATE, 
	previous_id VARCHAR(36), equipment_id VARCHAR(36) DEFAULT '' NOT NULL, location TEXT DEFAULT '' NOT NULL, phase TEXT DEFAULT '' NOT NULL, failed_repairs INTEGER DEFAULT '0' NOT NULL, spot_c DOUBLE, over_reference DOUBLE, over_ambient DOUBLE, previous_scan_on DATE, sound_on DATE, sound_by TEXT, sound_at_low_load BOOLEAN DEFAULT 0 NOT NULL, cause TEXT DEFAULT '' NOT NULL, counted BOOLEAN DEFAULT 0 NOT NULL, 
	PRIMARY KEY (defect_id), 
	FOREIGN KEY(defect_id) REFERENCES defects (id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id)
);

CREATE INDEX ix_defect_states_asset_id ON defect_states (asset_id);

CREATE TABLE blobs (
	sha256 VARCHAR(64) NOT NULL, 
	content BLOB NOT NULL, 
	PRIMARY KEY (sha256)
);

CREATE TABLE thermograms (
	asset_id VARCHAR(36) NOT NULL, 
	sha256 VARCHAR(64) NOT NULL, 
	PRIMARY KEY (asset_id, sha256), 
	FOREIGN KEY(asset_id) REFERENCES assets (id), 
	FOREIGN KEY(sha256) REFERENCES blobs (sha256)
);

CREATE TABLE worksheets (
	actor TEXT NOT NULL, 
	survey_id VARCHAR(36) NOT NULL, 
	content JSON NOT NULL, 
	PRIMARY KEY (actor, survey_id), 
	FOREIGN KEY(survey_id) REFERENCES surveys (id)
);

CREATE TABLE accounts (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	disabled BOOLEAN NOT NULL, 
	password_changes INTEGER NOT NULL, 
	PRIMARY KEY (id)
);

CREATE TABLE grants (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	account_id VARCHAR(36) NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	until DATE, 
	PRIMARY KEY (id), 
	FOREIGN KEY(account_id) REFERENCES accounts (id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id)
);

CREATE INDEX ix_grants_account_id ON grants (account_id);

CREATE INDEX ix_grants_asset_id ON grants (asset_id);

CREATE TABLE passwords (
	account_id VARCHAR(36) NOT NULL, 
	hash TEXT NOT NULL, 
	PRIMARY KEY (account_id), 
	FOREIGN KEY(account_id) REFERENCES accounts (id)
);

CREATE TABLE sessions (
	token_hash VARCHAR(64) NOT NULL, 
	account_id VARCHAR(36) NOT NULL, 
	expires_at DATETIME NOT NULL, 
	PRIMARY KEY (token_hash), 
	FOREIGN KEY(account_id) REFERENCES accounts (id)
);

CREATE INDEX ix_sessions_account_id ON sessions (account_id);

CREATE TABLE sign_in_attempts (
	key_hash VARCHAR(64) NOT NULL, 
	failures INTEGER NOT NULL, 
	last_at DATETIME NOT NULL, 
	PRIMARY KEY (key_hash)
);

CREATE TABLE reports (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	name TEXT NOT NULL, 
	issued_by TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	sha256 TEXT NOT NULL, 
	asset_ids JSON NOT NULL, 
	start DATE NOT NULL, 
	"end" DATE NOT NULL, 
	issued_at DATETIME NOT NULL, 
	PRIMARY KEY (id)
);

CREATE TABLE runs (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	equipment_id VARCHAR(36) NOT NULL, 
	hours DOUBLE NOT NULL, 
	failed BOOLEAN NOT NULL, 
	date DATE, 
	mode TEXT NOT NULL, 
	position INTEGER NOT NULL, occurrence INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id), 
	FOREIGN KEY(equipment_id) REFERENCES equipment (id)
);

CREATE INDEX ix_runs_equipment_id ON runs (equipment_id);

CREATE INDEX ix_runs_asset_id ON runs (asset_id);

CREATE TABLE plans (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	equipment_id VARCHAR(36) NOT NULL, 
	name TEXT NOT NULL, 
	design TEXT NOT NULL, 
	prior_source TEXT NOT NULL, 
	requirement JSON NOT NULL, 
	resources JSON NOT NULL, 
	accept_at JSON NOT NULL, 
	reject_until JSON NOT NULL, 
	looks JSON NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id), 
	FOREIGN KEY(equipment_id) REFERENCES equipment (id)
);

CREATE INDEX ix_plans_equipment_id ON plans (equipment_id);

CREATE INDEX ix_plans_asset_id ON plans (asset_id);

CREATE TABLE plan_logs (
	id VARCHAR(36) NOT NULL, 
	revision VARCHAR(36) NOT NULL, 
	deleted BOOLEAN NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	plan_id VARCHAR(36) NOT NULL, 
	length DOUBLE NOT NULL, 
	failures_at JSON NOT NULL, 
	day DATE NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id), 
	FOREIGN KEY(plan_id) REFERENCES plans (id)
);

CREATE INDEX ix_plan_logs_plan_id ON plan_logs (plan_id);

CREATE INDEX ix_plan_logs_asset_id ON plan_logs (asset_id);

CREATE TABLE rivals (
	revision_id VARCHAR(36) NOT NULL, 
	record_id VARCHAR(36) NOT NULL, 
	differs BOOLEAN NOT NULL, 
	PRIMARY KEY (revision_id), 
	FOREIGN KEY(revision_id) REFERENCES revisions (id)
);

CREATE INDEX ix_rivals_record_id ON rivals (record_id);

CREATE TABLE aliases (
	alias_id VARCHAR(36) NOT NULL, 
	record_id VARCHAR(36) NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	PRIMARY KEY (alias_id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id)
);

CREATE INDEX ix_aliases_asset_id ON aliases (asset_id);

CREATE TABLE outdated_assets (
	asset_id VARCHAR(36) NOT NULL, 
	PRIMARY KEY (asset_id)
);

CREATE TABLE typed_forms (
	actor TEXT NOT NULL, 
	asset_id VARCHAR(36) NOT NULL, 
	form TEXT NOT NULL, 
	content JSON NOT NULL, 
	PRIMARY KEY (actor, asset_id, form)
);

CREATE TABLE inbox (
	survey_id VARCHAR(36) NOT NULL, 
	sha256 VARCHAR(64) NOT NULL, 
	content TEXT NOT NULL, 
	PRIMARY KEY (survey_id, sha256), 
	FOREIGN KEY(survey_id) REFERENCES surveys (id)
);

CREATE INDEX ix_thermograms_sha256 ON thermograms (sha256);

CREATE TABLE company (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	logo BLOB, 
	PRIMARY KEY (id)
);

CREATE TABLE imports (
	id VARCHAR(36) NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	taken_back_by TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	files JSON NOT NULL, 
	counts JSON NOT NULL, 
	asset_ids JSON NOT NULL, 
	revision_ids JSON NOT NULL, 
	taken_back_at DATETIME, 
	PRIMARY KEY (id)
);

CREATE TABLE summaries (
	asset_id VARCHAR(36) NOT NULL, 
	version VARCHAR(36) NOT NULL, 
	method TEXT NOT NULL, 
	surveyed_on DATE NOT NULL, 
	disputed BOOLEAN NOT NULL, 
	content BLOB NOT NULL, 
	history BLOB NOT NULL, 
	PRIMARY KEY (asset_id), 
	FOREIGN KEY(asset_id) REFERENCES assets (id)
);

CREATE INDEX ix_summaries_versions ON summaries (surveyed_on, asset_id, version, method, disputed);

CREATE INDEX ix_surveys_status ON surveys (status)
