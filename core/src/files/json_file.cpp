#include "core/files/json_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>
#include <utility>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/stop.hpp"

namespace randlat::files {
namespace {

constexpr std::size_t max_json_depth = 32;

/// The events of nlohmann's parser, turned into a tree or handed to the sinks.
class JsonBuilder {
 public:
  using Kind = JsonValue::Kind;

  JsonBuilder(const InputFile& file, const JsonFile::Sinks& sinks) : file_(file), sinks_(sinks) {}

  JsonValue take_root() { return std::move(open_.front().children.front()); }
  const std::string& sink_failure() const { return sink_failure_; }

  bool null() { return add(Kind::null, "null"); }
  bool boolean(bool value) { return add(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add_integer(value); }
  bool number_unsigned(std::uint64_t value) { return add_integer(value); }
  bool number_float(double value, const std::string& spelling) {
    if (sink_depth_ > 0) return feed([&] { sink_->number(sink_depth_, value); });
    return add(Kind::number,
               plain_spelling(spelling));  // the parser spells it with the locale's decimal mark
  }
  bool string(std::string& text) { return add(Kind::string, std::move(text)); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }

  bool key(std::string& name) {
    if (sink_depth_ == 0) key_ = std::move(name);
    return true;
  }

  bool start_object(std::size_t /*size*/) {
    if (sink_depth_ > 0) feed([] { throw Error("expected numbers and lists, not an object"); });
    return start(Kind::object);
  }

  bool start_array(std::size_t /*size*/) { return start(Kind::array); }

  bool end_object() {
    if (sink_depth_ == 0) require_distinct_keys();
    return end_array();
  }

  bool end_array() {
    if (sink_depth_ > 0) {
      feed([&] { sink_->close(sink_depth_); });
      if (--sink_depth_ > 0) return true;
    }
    JsonValue finished = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(finished));
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token, const nlohmann::json::exception& error) {
    const std::string_view text = file_.contents();
    const std::string_view before = text.substr(0, position == 0 ? 0 : position - 1);
    const auto line = static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1;
    if (position > text.size()) file_.fail(line, "the JSON ends too early: the file is cut off");
    if (error.id == 406) file_.fail(line, fmt::format("{} is past the range of doubles", excerpt(token)));
    const std::size_t start = before.find_last_of("\n,:[{ ") + 1;
    const std::string_view rest = text.substr(start);
    std::string_view advice;
    if (rest.starts_with("NaN") || rest.starts_with("Inf") || rest.starts_with("-Inf"))
      advice = ": numbers must be finite";
    if (rest.starts_with(']') || rest.starts_with('}')) advice = ": is there a comma too many before it?";
    file_.fail(line, fmt::format("this is not valid JSON at {}{}", excerpt(rest.substr(0, rest.find('\n'))),
                                 advice));
  }

 private:
  /// After the first failure the sinks get nothing more.
  template <class Event>
  bool feed(const Event& event) {
    check_stop_at(++events_);
    if (sink_ == nullptr || !sink_failure_.empty()) return true;
    try {
      event();
    } catch (const Error& error) {
      sink_failure_ = fmt::format("{}, key '{}': {}", file_.name(), open_.back().key, error.what());
    }
    return true;
  }

  template <class Whole>
  bool add_integer(Whole value) {
    if (sink_depth_ > 0) return feed([&] { sink_->number(sink_depth_, static_cast<double>(value)); });
    return add(Kind::number, std::to_string(value));
  }

  bool add(Kind kind, std::string text) {
    if (sink_depth_ == 0) {
      check_stop_at(++events_);
      open_.back().children.push_back({kind, std::move(text), std::exchange(key_, ""), {}});
      return true;
    }
    return feed([&] {
      const std::optional<double> number =
          text.find(',') == std::string::npos ? cell_number(text) : std::nullopt;
      if (!number) throw Error("expected a finite number, not " + excerpt(text));
      sink_->number(sink_depth_, *number);
    });
  }

  bool start(Kind kind) {
    if (open_.size() + sink_depth_ > max_json_depth) {
      file_.fail(fmt::format("the JSON is nested more than {} levels deep, which no file of randlat is",
                             max_json_depth));
    }
    if (sink_depth_ == 0) {
      const auto sink = open_.size() == 2 && kind == Kind::array ? sinks_.find(key_) : sinks_.end();
      open_.push_back({kind, "", std::exchange(key_, ""), {}});
      if (sink == sinks_.end()) return true;
      sink_ = sink->second;
    }
    ++sink_depth_;
    return feed([&] { sink_->open(sink_depth_); });
  }

  void require_distinct_keys() const {
    std::vector<std::string_view> keys;
    keys.reserve(open_.back().children.size());
    for (const JsonValue& child : open_.back().children) keys.emplace_back(child.key);
    std::ranges::sort(keys);
    const auto twice = std::ranges::adjacent_find(keys);
    if (twice != keys.end())
      file_.fail(fmt::format("the key {} occurs twice in one object", excerpt(*twice)));
  }

  const InputFile& file_;
  const JsonFile::Sinks& sinks_;
  /// A holder for the root, and then the arrays and objects that have not ended.
  std::vector<JsonValue> open_{1};
  std::string key_;
  JsonSink* sink_ = nullptr;
  std::size_t sink_depth_ = 0;
  std::size_t events_ = 0;
  std::string sink_failure_;
};

}  // namespace

JsonFile::JsonFile(const InputFile& file, const Sinks& sinks) : file_(file) {
  const std::string_view text = file.contents();
  if (text.find_first_not_of(" \t\n") == std::string_view::npos)
    file.fail("the file is empty: it should hold JSON");
  if (!file.is_json_object()) return;
  JsonBuilder builder(file, sinks);
  nlohmann::json::sax_parse(text.begin(), text.end(), &builder, nlohmann::json::input_format_t::json, true,
                            true);
  root_ = builder.take_root();
  sink_failure_ = builder.sink_failure();
}

std::string JsonFile::format() const {
  if (root_.kind != JsonValue::Kind::object) return "";
  const std::optional<JsonNode> format = JsonNode(file_, root_).find("format");
  return format ? format->text() : "";
}

JsonNode JsonFile::open(std::string_view format, int newest, std::string_view remedy) const {
  if (root_.kind != JsonValue::Kind::object) file_.fail(fmt::format("this is not a JSON object: {}", remedy));
  JsonNode root(file_, root_);
  if (!root.find("format"))
    file_.fail(fmt::format("the key 'format' is missing, and must be '{}': {}", format, remedy));
  if (this->format() != format) {
    file_.fail(fmt::format("the format is {}, not '{}': {}", excerpt(this->format()), format, remedy));
  }
  const std::int64_t version = root.at("version").integer(1, std::numeric_limits<std::int64_t>::max());
  if (version > newest) {
    file_.fail(
        fmt::format("the file has version {} of '{}', and this randlat reads up to version {}: use a newer "
                    "randlat",
                    version, format, newest));
  }
  if (!sink_failure_.empty()) throw Error(sink_failure_);
  return root;
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_number(double value) {
  std::string text = fmt::format("{}", value);
  return text == "-0" ? "-0.0" : text;
}

std::string json_opening(std::string_view format, int version) {
  return fmt::format("{{\n  \"format\": {},\n  \"version\": {},\n", json_string(format), version);
}

}  // namespace randlat::files
