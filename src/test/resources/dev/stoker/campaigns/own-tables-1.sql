DROP TABLE shop_stoker_mail;
DROP TABLE shop_stoker_mail_campaigns;
DROP TABLE shop_stoker_mail_attempts;
DROP TABLE shop_stoker_mail_holds;
CREATE TABLE shop_stoker_mail (version INT NOT NULL PRIMARY KEY, standalone INT NOT NULL);
CREATE TABLE shop_stoker_mail_campaigns (
  campaign_id BIGINT NOT NULL PRIMARY KEY, campaign_created VARCHAR(32) NOT NULL,
  send_at BIGINT, after_send_id BIGINT, sender VARCHAR(200), seen_at BIGINT
);
CREATE TABLE shop_stoker_mail_attempts (
  send_id BIGINT NOT NULL PRIMARY KEY, campaign_id BIGINT NOT NULL,
  sender VARCHAR(200), seen_at BIGINT, deferrals INT NOT NULL DEFAULT 0, retry_at BIGINT, problem VARCHAR(500)
);
CREATE TABLE shop_stoker_mail_holds (
  enrolment_id BIGINT NOT NULL PRIMARY KEY, locked_at VARCHAR(32) NOT NULL, release_at BIGINT NOT NULL
);
INSERT INTO shop_stoker_mail VALUES (1, 1);
INSERT INTO shop_stoker_mail_campaigns VALUES (1, '2026-07-01 08:00:00', NULL, 0, 'worker:12:0a1b2c3d', 1782880000);
INSERT INTO shop_stoker_mail_attempts VALUES
  (2, 1, NULL, 1782880000, 1, 1782880002, '451 Later'),
  (3, 1, 'worker:12:0a1b2c3d', 1782880000, 0, NULL, NULL);
INSERT INTO shop_courier_sends (id, contact_id, campaign_id, status, message_id) VALUES
  (1, 1, 1, 'sent', '<1.stoker@example.com>'),
  (2, 2, 1, 'failed', '<2.stoker@example.com>'),
  (3, 3, 1, 'pending', '<3.stoker@example.com>');
UPDATE shop_courier_campaigns SET status = 'sending';
