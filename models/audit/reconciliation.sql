{{ reconcile('nyc_collisions', ref('fact_collisions'), {
  'collisions': ['count(*)', 'count(*)'],
  'persons_injured': ['sum(' ~ person_total('injured') ~ ')', 'sum(persons_injured)'],
  'persons_killed': ['sum(' ~ person_total('killed') ~ ')', 'sum(persons_killed)']
}) }}
