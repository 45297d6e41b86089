create table audit.builds (
  build_id bigint generated always as identity primary key,
  started_at timestamptz not null default now(),
  finished_at timestamptz,
  status text not null default 'running' check (status in ('running', 'published', 'failed', 'interrupted')),
  error text,
  warnings text[] not null default '{}'
);
comment on table audit.builds is 'One row for each build.';
comment on column audit.builds.build_id is 'Rises with every build.';
comment on column audit.builds.started_at is 'When the models started, after any loads.';
comment on column audit.builds.finished_at is 'Null while it runs, and if it was interrupted.';
comment on column audit.builds.status is 'running, published, failed or interrupted. Only a published build changed anything.';
comment on column audit.builds.error is 'Why it failed.';
comment on column audit.builds.warnings is 'What it warned of, apart from its tests.';

create table audit.model_runs (
  build_id bigint not null references audit.builds on delete cascade,
  model text not null,
  relation text not null,
  status text not null,
  seconds double precision not null,
  row_count bigint,
  primary key (build_id, model)
);
comment on table audit.model_runs is 'One row for each model in each build.';
comment on column audit.model_runs.build_id is 'The build.';
comment on column audit.model_runs.model is 'The name that ref() takes.';
comment on column audit.model_runs.relation is 'Its schema and name in the database.';
comment on column audit.model_runs.status is 'built (whole), incremental (changed rows only), skipped (nothing changed) or failed.';
comment on column audit.model_runs.seconds is 'Time spent on its queries.';
comment on column audit.model_runs.row_count is 'Rows in the table after the build. Null for a view.';

create table audit.test_results (
  build_id bigint not null references audit.builds on delete cascade,
  test text not null,
  description text not null,
  status text not null,
  failures bigint not null,
  sample_rows jsonb not null,
  seconds double precision not null,
  primary key (build_id, test)
);
comment on table audit.test_results is 'One row for each test in each build. A test whose inputs did not change keeps its result.';
comment on column audit.test_results.build_id is 'The build.';
comment on column audit.test_results.test is 'The test''s name.';
comment on column audit.test_results.description is 'The rule that it checks.';
comment on column audit.test_results.status is 'pass, warn or fail. A fail stops the build from publishing.';
comment on column audit.test_results.failures is 'How many rows break the rule.';
comment on column audit.test_results.sample_rows is 'The first few of those rows.';
comment on column audit.test_results.seconds is 'Time spent on its query.';

create table audit.published (
  kind text not null check (kind in ('relation', 'test')),
  name text not null,
  state jsonb not null,
  primary key (kind, name)
);
comment on table audit.published is
  'The relations that RoadSafe made, and what each relation and test was last run on. Builds skip work by it: do not edit.';
comment on column audit.published.kind is 'relation or test.';
comment on column audit.published.name is 'The relation''s qualified name, or the test''s name.';
comment on column audit.published.state is 'Fingerprints of its definition and inputs.';
