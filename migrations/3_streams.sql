alter table audit.loads add column topic text;
comment on column audit.loads.topic is 'The Kafka topic of a streamed load, which gathers up to an hour of batches.';
comment on table audit.loads is 'The ledger: one row for each file, or stretch of a topic, that is in staging.';
comment on column audit.loads.sha256 is 'The checksum of the file. Null for a streamed load.';

alter table audit.rejected_rows
  add column topic text,
  add column topic_partition integer,
  add column topic_offset bigint;
comment on column audit.rejected_rows.topic is 'The Kafka topic of a streamed message.';
comment on column audit.rejected_rows.topic_partition is 'The partition of a streamed message.';
comment on column audit.rejected_rows.topic_offset is 'The offset of a streamed message.';

create table audit.stream_offsets (
  topic text not null,
  topic_id text not null,
  topic_partition integer not null,
  next_offset bigint not null,
  offsets_lost bigint not null default 0,
  updated_at timestamptz not null default now(),
  primary key (topic, topic_id, topic_partition)
);
comment on table audit.stream_offsets is 'How far each Kafka partition has been read. It is committed with the rows.';
comment on column audit.stream_offsets.topic is 'The name of the topic.';
comment on column audit.stream_offsets.topic_id is 'The broker''s id for it. A topic that is made again gets another.';
comment on column audit.stream_offsets.topic_partition is 'The partition.';
comment on column audit.stream_offsets.next_offset is 'The first offset not yet read.';
comment on column audit.stream_offsets.offsets_lost is 'How many offsets the broker deleted before they were read.';
comment on column audit.stream_offsets.updated_at is 'When the partition last moved on.';

create table audit.streamed_contents (
  row_hash bigint not null,
  load_id integer not null references audit.loads on delete cascade,
  occurrences bigint not null,
  primary key (row_hash, load_id)
);
comment on table audit.streamed_contents is 'Counts identical messages without a key, so that each stays a record of its own.';
comment on column audit.streamed_contents.row_hash is 'The hash of the values.';
comment on column audit.streamed_contents.load_id is 'A load that held such a message.';
comment on column audit.streamed_contents.occurrences is 'How many had been streamed by the end of that load.';
