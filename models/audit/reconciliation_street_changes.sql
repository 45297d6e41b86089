{{ reconcile('street_changes', ref('street_change_sites'), {'street_changes': ['count(*)', 'count(*)']}) }}
