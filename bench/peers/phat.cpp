// Prints the Z/2 Betti numbers of a facet file, by PHAT's twist reduction; a second
// argument dualizes. PHAT takes a matrix, so GUDHI lists the faces, and the seconds
// spent in PHAT alone go to standard error.
#include <chrono>

#include "facets.h"

#include <phat/compute_persistence_pairs.h>

int main(int argc, char** argv) {
  Tree tree;
  read_facets(argv[1], tree);
  std::vector<std::vector<Tree::Simplex_handle>> faces(tree.dimension() + 1);
  for (auto s : tree.complex_simplex_range()) faces[tree.dimension(s)].push_back(s);

  phat::boundary_matrix<phat::bit_tree_pivot_column> matrix;
  matrix.set_num_cols(tree.num_simplices());
  std::vector<int> dims;
  std::vector<long> betti;
  phat::column column;
  for (size_t d = 0; d < faces.size(); d++) {
    betti.push_back(faces[d].size());
    for (auto s : faces[d]) {
      column.clear();
      for (auto b : tree.boundary_simplex_range(s)) column.push_back(tree.key(b));
      std::sort(column.begin(), column.end());
      tree.assign_key(s, dims.size());
      matrix.set_dim(dims.size(), d);
      matrix.set_col(dims.size(), column);
      dims.push_back(d);
    }
  }

  auto start = std::chrono::steady_clock::now();
  phat::persistence_pairs pairs;
  if (argc > 2) {
    phat::compute_persistence_pairs_dualized<phat::twist_reduction>(pairs, matrix);
  } else {
    phat::compute_persistence_pairs<phat::twist_reduction>(pairs, matrix);
  }
  std::fprintf(stderr, "%f\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());

  for (phat::index i = 0; i < pairs.get_num_pairs(); i++) {
    betti[dims[pairs.get_pair(i).first]]--;
    betti[dims[pairs.get_pair(i).second]]--;
  }
  finish(betti);
}
