#pragma once

// How points and values are listed. src/options/samples.hpp reads these options.

#include "api/option.hpp"

namespace randlat::api {

inline Option order_option() {
  return {Option::Kind::word, "--order", "ORDER",
          "The order of the points: natural (default), or radical-inverse, where the first p^i are the "
          "lattice of that "
          "size"};
}

struct SampleOptions {
  Option column{Option::Kind::word, "--column", "NAME|NUMBER",
                "The column of the values, by its name or by its number in the file, from 1"};
  Option order = order_option();

  OptionList list() { return {&column, &order}; }
};

}  // namespace randlat::api
