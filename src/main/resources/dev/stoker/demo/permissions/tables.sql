PRAGMA defer_foreign_keys = ON;
CREATE TABLE users (id INTEGER PRIMARY KEY AUTOINCREMENT, username VARCHAR(30) UNIQUE, status VARCHAR(255),
    status_message VARCHAR(255), active TINYINT NOT NULL DEFAULT 0, last_active DATETIME, created_at DATETIME,
    updated_at DATETIME, deleted_at DATETIME);
CREATE TABLE auth_identities (id INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id INTEGER NOT NULL REFERENCES users (id) ON DELETE CASCADE, type VARCHAR(255) NOT NULL, name VARCHAR(255),
    secret VARCHAR(255) NOT NULL, secret2 VARCHAR(255), expires DATETIME, extra TEXT,
    force_reset TINYINT NOT NULL DEFAULT 0, last_used_at DATETIME, created_at DATETIME, updated_at DATETIME,
    UNIQUE (type, secret));
CREATE TABLE auth_groups_users (id INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id INTEGER NOT NULL REFERENCES users (id) ON DELETE CASCADE, `group` VARCHAR(255) NOT NULL,
    created_at DATETIME NOT NULL);
CREATE TABLE auth_permissions_users (id INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id INTEGER NOT NULL REFERENCES users (id) ON DELETE CASCADE, permission VARCHAR(255) NOT NULL,
    created_at DATETIME NOT NULL);
CREATE TABLE settings (id INTEGER PRIMARY KEY AUTOINCREMENT, class VARCHAR(255) NOT NULL, `key` VARCHAR(255) NOT NULL,
    value TEXT, type VARCHAR(31) NOT NULL DEFAULT 'string', context VARCHAR(255), created_at DATETIME NOT NULL,
    updated_at DATETIME NOT NULL);
CREATE TABLE brew_guides (id INTEGER PRIMARY KEY AUTOINCREMENT, title VARCHAR(120) NOT NULL,
    user_id INTEGER REFERENCES users (id));
INSERT INTO brew_guides (title, user_id) VALUES ('Pour-over for two', 4), ('Cold brew overnight', 5),
    ('Dialling in espresso', 4), ('Moka pot without bitterness', 6);
CREATE TABLE tasting_notes (id INTEGER PRIMARY KEY AUTOINCREMENT, body TEXT NOT NULL,
    user_id INTEGER REFERENCES users (id));
INSERT INTO tasting_notes (body, user_id) VALUES ('Blueberry and cocoa', 19), ('A little sour as espresso', 20),
    ('Lovely with milk', 31), ('Jasmine, then black tea', 19), ('Too dark for me', 44);
CREATE TABLE gift_lists (id INTEGER PRIMARY KEY AUTOINCREMENT, title VARCHAR(120) NOT NULL);
INSERT INTO gift_lists (title) VALUES ('Office kitchen'), ('Wedding gifts'), ('Camping kit');
CREATE TABLE gift_lists_users (gift_list_id INTEGER NOT NULL REFERENCES gift_lists (id),
    user_id INTEGER NOT NULL REFERENCES users (id));
INSERT INTO gift_lists_users VALUES (1, 13), (1, 14), (2, 25), (2, 26), (3, 40);
