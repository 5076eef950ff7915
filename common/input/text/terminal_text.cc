#include "common/input/text/terminal_text.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"

namespace pacswarm {

// In place, as the text may be large.
void MakeTerminalTextPlain(std::string& text) {
  size_t to = 0;
  for (absl::string_view rest = text; !rest.empty();) {
    if (absl::ConsumePrefix(&rest, "\x1b[")) {
      rest.remove_prefix(
          std::min(rest.find_first_not_of("0123456789;?"), rest.size()));
      if (!rest.empty() && absl::ascii_isalpha(rest[0])) rest.remove_prefix(1);
    } else if (absl::ConsumePrefix(&rest, "\u00a0")) {
      text[to++] = ' ';
    } else {
      text[to++] = rest[0];
      rest.remove_prefix(1);
    }
  }
  text.resize(to);
}

}  // namespace pacswarm
