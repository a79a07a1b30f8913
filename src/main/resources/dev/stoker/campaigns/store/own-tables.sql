CREATE TABLE IF NOT EXISTS @stoker_mail_campaigns (
  campaign_id BIGINT NOT NULL PRIMARY KEY, campaign_created VARCHAR(32) NOT NULL,
  send_at BIGINT, after_send_id BIGINT, sender VARCHAR(200), seen_at BIGINT
) $ENGINE;
CREATE TABLE IF NOT EXISTS @stoker_mail_attempts (
  send_id BIGINT NOT NULL PRIMARY KEY, campaign_id BIGINT NOT NULL,
  sender VARCHAR(200), seen_at BIGINT, deferrals INT NOT NULL DEFAULT 0, retry_at BIGINT, problem VARCHAR(500)
) $ENGINE;
CREATE TABLE IF NOT EXISTS @stoker_mail_holds (
  enrolment_id BIGINT NOT NULL PRIMARY KEY, locked_at VARCHAR(32) NOT NULL, release_at BIGINT NOT NULL
) $ENGINE;
CREATE TABLE IF NOT EXISTS @stoker_mail (version INT NOT NULL PRIMARY KEY, standalone INT NOT NULL) $ENGINE;
