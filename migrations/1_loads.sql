create schema if not exists staging;

-- One row for each load, unload or streamed batch that changed a staging table. Builds read it to find their work.
create table audit.source_changes (
  change_id bigint generated always as identity primary key,
  source text not null,
  is_unload boolean not null default false,
  changed_values text[]
);
create index on audit.source_changes (source, change_id);
comment on table audit.source_changes is 'What each load or unload changed in staging, for incremental builds.';
comment on column audit.source_changes.change_id is 'Rises with every change.';
comment on column audit.source_changes.source is 'The staging table that changed.';
comment on column audit.source_changes.is_unload is 'Whether rows were taken back.';
comment on column audit.source_changes.changed_values is
  'The values of the source''s changes_by expression in the rows that came or went. Null when there are too many to list.';
