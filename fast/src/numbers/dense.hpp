#pragma once

// The one way to include Eigen. Its namespace gets a name of our own: a host may instantiate the same
// templates with other flags, and so other alignments, and the linker would keep one copy for both.

#define Eigen randlat_eigen
#define EIGEN_DONT_PARALLELIZE  // a host's OpenMP flags must not start threads
#define EIGEN_MPL2_ONLY
#define EIGEN_NO_IO

#include <Eigen/Cholesky>
#include <Eigen/Core>
