CREATE TABLE @courier_contacts (
  id $ID,
  email VARCHAR(255) NOT NULL UNIQUE, first_name VARCHAR(100), last_name VARCHAR(100),
  status VARCHAR(20) NOT NULL DEFAULT 'subscribed', source VARCHAR(100),
  unsubscribe_token VARCHAR(64) NOT NULL UNIQUE,
  subscribed_at $DATE, unsubscribed_at $DATE, custom_fields TEXT,
  $TIMES
) $ENGINE;
CREATE TABLE @courier_tags (
  id $ID,
  slug VARCHAR(100) NOT NULL UNIQUE, label VARCHAR(100) NOT NULL,
  $TIMES
) $ENGINE;
CREATE TABLE @courier_contact_tags (
  id $ID,
  contact_id $INT NOT NULL, tag_id $INT NOT NULL,
  $TIMES,
  UNIQUE (contact_id, tag_id),
  FOREIGN KEY (contact_id) REFERENCES @courier_contacts (id) $CASCADE,
  FOREIGN KEY (tag_id) REFERENCES @courier_tags (id) $CASCADE
) $ENGINE;
CREATE TABLE @courier_segments (
  id $ID,
  name VARCHAR(100) NOT NULL, rules TEXT NOT NULL, match_mode VARCHAR(20) NOT NULL DEFAULT 'all',
  $TIMES
) $ENGINE;
CREATE TABLE @courier_campaigns (
  id $ID,
  name VARCHAR(200) NOT NULL, subject VARCHAR(500) NOT NULL, type VARCHAR(20) NOT NULL DEFAULT 'blast',
  "view" VARCHAR(200), layout VARCHAR(200), mailable VARCHAR(255), source_file VARCHAR(200),
  status VARCHAR(20) NOT NULL DEFAULT 'draft', segment_id $INT, tag_filter TEXT,
  from_name VARCHAR(100) NOT NULL, from_email VARCHAR(200) NOT NULL,
  scheduled_at $DATE, sent_at $DATE,
  $TIMES,
  FOREIGN KEY (segment_id) REFERENCES @courier_segments (id) ON DELETE SET NULL ON UPDATE SET NULL
) $ENGINE;
CREATE TABLE @courier_drip_steps (
  id $ID,
  campaign_id $INT NOT NULL, "position" SMALLINT NOT NULL,
  "view" VARCHAR(200) NOT NULL, mailable VARCHAR(255), subject VARCHAR(500) NOT NULL,
  delay_hours $INT NOT NULL DEFAULT 24,
  $TIMES,
  FOREIGN KEY (campaign_id) REFERENCES @courier_campaigns (id) $CASCADE
) $ENGINE;
CREATE TABLE @courier_drip_enrollments (
  id $ID,
  contact_id $INT NOT NULL, campaign_id $INT NOT NULL,
  current_step $TINY NOT NULL DEFAULT 1, next_send_at $DATE,
  status VARCHAR(20) NOT NULL DEFAULT 'active', retry_count $TINY NOT NULL DEFAULT 0, locked_at $DATE,
  $TIMES,
  UNIQUE (contact_id, campaign_id),
  FOREIGN KEY (contact_id) REFERENCES @courier_contacts (id) $CASCADE,
  FOREIGN KEY (campaign_id) REFERENCES @courier_campaigns (id) $CASCADE
) $ENGINE;
CREATE INDEX @idx_due ON @courier_drip_enrollments (status, next_send_at);
CREATE TABLE @courier_sends (
  id $ID,
  contact_id $INT NOT NULL, campaign_id $INT, drip_step_id $INT,
  status VARCHAR(20) NOT NULL DEFAULT 'pending', message_id VARCHAR(500),
  open_token VARCHAR(64) UNIQUE, unsubscribe_token VARCHAR(64) UNIQUE, unsubscribe_token_expires_at $DATE,
  sent_at $DATE, opened_at $DATE, clicked_at $DATE,
  $TIMES,
[MYSQL]   blast_dedupe_contact_id $INT GENERATED ALWAYS AS
[MYSQL]     (CASE WHEN campaign_id IS NOT NULL AND drip_step_id IS NULL THEN contact_id END) VIRTUAL,
  FOREIGN KEY (contact_id) REFERENCES @courier_contacts (id) $CASCADE,
  FOREIGN KEY (campaign_id) REFERENCES @courier_campaigns (id) $CASCADE,
  FOREIGN KEY (drip_step_id) REFERENCES @courier_drip_steps (id) ON DELETE SET NULL ON UPDATE SET NULL
) $ENGINE;
CREATE INDEX @idx_campaign_contact ON @courier_sends (campaign_id, contact_id);
CREATE UNIQUE INDEX @courier_sends_blast_dedupe ON @courier_sends
[MYSQL]   (campaign_id, blast_dedupe_contact_id);
[SQLITE POSTGRES]   (campaign_id, contact_id) WHERE campaign_id IS NOT NULL AND drip_step_id IS NULL;
CREATE TABLE @courier_links (
  id $ID,
  send_id $INT NOT NULL, link_token VARCHAR(64) NOT NULL UNIQUE, url VARCHAR(2048) NOT NULL,
  $TIMES,
  FOREIGN KEY (send_id) REFERENCES @courier_sends (id) $CASCADE
) $ENGINE;
CREATE TABLE @courier_events (
  id $ID,
  send_id $INT, link_id $INT, type VARCHAR(20) NOT NULL, metadata TEXT,
  $TIMES,
[MYSQL POSTGRES]   FOREIGN KEY (link_id) REFERENCES @courier_links (id) ON DELETE SET NULL ON UPDATE CASCADE,
  FOREIGN KEY (send_id) REFERENCES @courier_sends (id) $CASCADE
) $ENGINE;
