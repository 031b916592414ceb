# Prints the reduced integer homology of a polymake file: a line for each
# dimension, with the rank and then each torsion coefficient as often as it occurs.
use application "topaz";

for my $group (@{load($ARGV[0])->HOMOLOGY}) {
  print join(" ", $group->betti_number, map { ($_->[0]) x $_->[1] } @{$group->torsion}), "\n";
}
