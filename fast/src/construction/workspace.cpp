#include "construction/workspace.hpp"

namespace randlat::fast {

Workspace::Workspace() = default;
Workspace::Workspace(Workspace&& other) noexcept = default;
Workspace& Workspace::operator=(Workspace&& other) noexcept = default;
Workspace::~Workspace() = default;

}  // namespace randlat::fast
