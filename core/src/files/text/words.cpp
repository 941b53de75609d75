#include "files/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"

namespace randlat::files {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Whether test(word, the word before it) holds for a run of letters. `timeout=30` is a setting, and no word.
template <class Test>
bool has_word(std::string_view cell, const Test& test) {
  const std::string text = lower_case(cell);
  std::string_view before;
  for (auto end = text.begin(); end != text.end();) {
    const auto begin = std::find_if(end, text.end(), is_letter);
    end = std::find_if_not(begin, text.end(), is_letter);
    const std::string_view word(begin, end);
    if ((end == text.end() || *end != '=') && test(word, before)) return true;
    before = word;
  }
  return false;
}

bool is_verdict_of_failure(std::string_view word, std::string_view before) {
  if (is_among(before, {"not", "no", "without"}))
    return is_among(word, {"converged", "converge", "convergence", "finished"});
  return is_among(word,
                  {"failed", "crashed", "errored", "killed", "aborted", "cancelled", "canceled", "diverged",
                   "unconverged", "timeout", "timedout", "segfault", "segmentation", "sigsegv", "sigkill"}) ||
         (before == "timed" && word == "out") || (before == "of" && word == "memory");
}

bool is_noun_of_failure(std::string_view word, std::string_view before) {
  return !is_among(before, {"no", "without"}) &&
         (is_among(word, {"fail", "failure", "crash", "abort", "fatal", "oom"}) ||
          (word.ends_with("error") && word != "noerror") || word.ends_with("exception"));
}

bool is_unfinished_state(std::string_view cell) {
  return is_among(
      lower_case(cell),
      {"running", "pending", "pruned", "queued", "waiting", "submitted", "suspended", "preempted", "requeued",
       "interrupted", "skipped", "incomplete", "unfinished", "in progress", "in_progress", "not started"});
}

bool is_success_name(std::string_view name) {
  return is_among(name,
                  {"converged", "success", "succeeded", "ok", "done", "finished", "completed", "valid"});
}

bool is_exit_code_name(std::string_view name) {
  std::string letters(name);
  std::erase_if(letters, [](char c) { return !is_letter(c); });
  return is_among(letters, {"exit", "exitcode", "exitstatus", "exitval", "returncode", "retcode"});
}

bool is_status_name(std::string_view name) { return name.ends_with("status") || name == "state"; }

}  // namespace

bool is_value_name(std::string_view name) { return is_among(name, {"f", "f(x)", "y", "value", "values"}); }

bool is_word_of_prose(std::string_view word) {
  return is_among(lower_case(word), {"of", "the", "for", "with", "and", "by", "my", "our"});
}

std::optional<Numbering> numbering_by_name(std::string_view name) {
  if (name == "k") return Numbering::k;
  if (is_among(name, {"", "unnamed: 0", "index", "row", "id", "eval_id", "no", "no.", "nr", "nr."}))
    return Numbering::counter;
  for (const std::string_view suffix : {"_id", " id", "id", "_index"}) {
    if (name.size() > suffix.size() && name.ends_with(suffix)) name.remove_suffix(suffix.size());
  }
  if (is_among(name, {"i", "j", "idx", "position", "point", "sample", "job", "task", "run", "case", "trial"}))
    return Numbering::index;
  return std::nullopt;
}

bool is_certain_index_name(std::string_view name) {
  return is_among(name, {"", "unnamed: 0", "k", "i", "idx", "index", "row", "eval_id"});
}

bool ends_like_index_name(std::string_view name) {
  return is_among(name.substr(name.find_last_of("_ .-") + 1), {"id", "index", "idx", "no", "nr"}) &&
         !names_machine(name);
}

bool is_remark_name(std::string_view name) {
  if (name.ends_with('s')) name.remove_suffix(1);
  return is_among(name, {"note", "comment", "remark", "message", "warning", "error", "stderr"});
}

bool names_machine(std::string_view text) {
  return has_word(text, [](std::string_view word, std::string_view /*before*/) {
    return is_among(word, {"host", "hostname", "node", "machine", "server", "worker", "thread", "core", "cpu",
                           "gpu", "cuda", "rank", "pid"});
  });
}

bool names_summary(std::string_view cell) {
  if (cell.ends_with(':')) cell.remove_suffix(1);
  return is_among(lower_case(cell), {"total", "totals", "grand total", "sum", "mean", "average", "avg"});
}

bool tells_of_failure(std::string_view cell) {
  return has_word(cell, is_verdict_of_failure) || has_word(cell, is_noun_of_failure) ||
         is_unfinished_state(cell);
}

bool label_tells_of_failure(std::string_view cell) { return has_word(cell, is_verdict_of_failure); }

bool comment_tells_of_failure(std::string_view comment) {
  comment = trimmed(comment.substr(std::min(comment.find_first_not_of("#%!/ \t"), comment.size())));
  return label_tells_of_failure(comment) ||
         (std::ranges::none_of(comment, is_ascii_digit) && tells_of_failure(comment));
}

bool is_outcome_name(std::string_view name) {
  return is_success_name(name) || is_exit_code_name(name) || is_status_name(name) || name == "failed";
}

bool denies_success(std::string_view name, std::string_view cell) {
  if (is_exit_code_name(name)) return cell_number(cell).value_or(0) != 0;
  if (is_success_name(name)) return is_among(lower_case(cell), {"false", "no", "0"});
  if (is_status_name(name)) return lower_case(cell) == "false";
  if (name == "failed" && cell == "1") return true;
  return tells_of_failure(name) && is_among(lower_case(cell), {"true", "yes"});
}

std::string failed_run(std::string_view cell) {
  return fmt::format(
      "{} says that this run failed or did not finish, so the numbers beside it are no result: run it again, "
      "or if it "
      "went well, remove the word",
      excerpt(cell));
}

}  // namespace randlat::files
