#pragma once

#include "fast/approximation/spectrum.hpp"
#include "fast/construction/scorer.hpp"
#include "numbers/fft/real_dft.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {

struct Workspace::Contents {
  std::unique_ptr<ModulusTables> construction;
  std::unique_ptr<RealDft> dft;
  /// May be empty.
  SpectrumListener on_spectrum;
};

struct WorkspaceAccess {
  static Workspace::Contents& contents(Workspace& workspace) {
    if (!workspace.contents_) workspace.contents_ = std::make_unique<Workspace::Contents>();
    return *workspace.contents_;
  }
};

}  // namespace randlat::fast
