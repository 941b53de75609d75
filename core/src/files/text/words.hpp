#pragma once

// What the words in a table's header and cells mean. Names are in lower case.

#include <optional>
#include <string>
#include <string_view>

namespace randlat::files {

/// `f`, `y`, `value` and their like.
bool is_value_name(std::string_view name);

/// `of`, `the` and their like, which make a line of words a title and no header.
bool is_word_of_prose(std::string_view word);

/// What a column of integers says about its rows, by rising authority.
enum class Numbering {
  counter,  ///< `index`, `row`, `id`: often given anew when a table is saved
  labels,   ///< text with one integer in it
  index,    ///< `job`, `run`, `i`
  k,
};

/// Nothing for a name that does not suggest an index.
std::optional<Numbering> numbering_by_name(std::string_view name);

/// Whether the name can hardly be that of anything but an index: `k` or `index`, but not `id` or `run`.
bool is_certain_index_name(std::string_view name);

/// Whether the name ends as `slurm_array_task_id` and `sample no` do, and is not that of a machine.
bool ends_like_index_name(std::string_view name);

/// `note`, `message` and their like, under which a run that went well may have nothing.
bool is_remark_name(std::string_view name);

/// Whether a name or a label speaks of where a job ran, as `host` and `node3` do.
bool names_machine(std::string_view text);

/// `Total`, `Mean` and their like.
bool names_summary(std::string_view cell);

/// Whether a cell holds a word such as `failed`, `crashed` or `timeout`. A noun such as `error` or `crash`
/// counts too, unless the cell is a label: `crash_7` may be a run that went well. So does a cell that
/// is nothing but a state such as `running`.
bool tells_of_failure(std::string_view cell);
bool label_tells_of_failure(std::string_view cell);

/// The same for the comment that ends a row: `# FAILED` and `# error`, but not `# error 1e-3`.
bool comment_tells_of_failure(std::string_view comment);

/// Whether a column of this name says how its runs ended: `status`, `converged`, `exit_code`.
bool is_outcome_name(std::string_view name);

/// Whether the cell is `false` under a name such as `converged`, `true` under one such as `failed`, or an
/// exit code other than 0.
bool denies_success(std::string_view name, std::string_view cell);

/// The message for such a cell.
std::string failed_run(std::string_view cell);

}  // namespace randlat::files
