#include "options/vector_scope.hpp"

namespace randlat::api {
namespace {

/// What the names in the option's list stand for, one after the other.
template <class Item>
std::vector<Item> read_named(const Option& option, std::vector<Item> (*parse)(std::string_view)) {
  std::vector<Item> all;
  if (const std::optional<std::string> names = option.text()) {
    for (const std::string_view name : split_list(*names)) {
      for (const Item& item : blame(option.name, [&] { return parse(name); })) all.push_back(item);
    }
  }
  return all;
}

}  // namespace

conformance::Scope read_scope(const Option& sets, const Option& level, const Option& kinds) {
  return {level.parsed(conformance::parse_level).value_or(conformance::Level::exact),
          read_named(kinds, conformance::parse_kinds), read_named(sets, conformance::parse_sets)};
}

}  // namespace randlat::api
