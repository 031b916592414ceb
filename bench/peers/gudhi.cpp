// Prints the Z/2 Betti numbers of a facet file, by GUDHI's persistent cohomology.
#include <iostream>

#include <gudhi/Persistent_cohomology.h>

#include "facets.h"

int main(int, char** argv) {
  namespace pc = Gudhi::persistent_cohomology;
  Tree tree;
  read_facets(argv[1], tree);
  pc::Persistent_cohomology<Tree, pc::Field_Zp> homology(tree, true);
  homology.init_coefficients(2);
  homology.compute_persistent_cohomology();
  finish(homology.betti_numbers());
}
