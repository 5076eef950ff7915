// Text that was captured from a terminal, or pasted from a page.
#ifndef PACSWARM_COMMON_INPUT_TEXT_TERMINAL_TEXT_H_
#define PACSWARM_COMMON_INPUT_TEXT_TERMINAL_TEXT_H_

#include <string>

namespace pacswarm {

// Removes the codes that set colours and move the cursor, and turns no-break
// spaces into plain ones. Every line keeps its number.
void MakeTerminalTextPlain(std::string& text);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TEXT_TERMINAL_TEXT_H_
