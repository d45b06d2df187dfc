#include "repl/library/commands.h"

extern const Command ask_commands[];
extern const Command course_commands[];
extern const Command define_commands[];
extern const Command export_commands[];
extern const Command exhibit_commands[];
extern const Command follow_commands[];
extern const Command import_commands[];
extern const Command inspect_commands[];
extern const Command lecture_commands[];
extern const Command logic_commands[];
extern const Command outline_commands[];
extern const Command picture_commands[];
extern const Command proof_commands[];
extern const Command sheet_commands[];
extern const Command run_commands[];
extern const Command shell_commands[];
extern const Command simulate_commands[];
extern const Command synth_commands[];
extern const Command trace_commands[];
extern const Command walk_commands[];
extern const Command without_commands[];
extern const Command workspace_commands[];

const CommandGroup command_groups[] = {
    {"Define", define_commands},
    {"Workspace", workspace_commands},
    {"Other tools", import_commands},
    {"Other tools", export_commands},
    {"Ask", ask_commands},
    {"Ask", proof_commands},
    {"Ask", synth_commands},
    {"Formulas", logic_commands},
    {"Walk the proof", walk_commands},
    {"Walk the proof", outline_commands},
    {"Inside a walk", inspect_commands},
    {"Why it is right", follow_commands},
    {"Why it is right", without_commands},
    {"Runs", run_commands},
    {"Runs", trace_commands},
    {"Run by hand", simulate_commands},
    {"Play a run or proof", exhibit_commands},
    {"Pictures", picture_commands},
    {"Pictures", lecture_commands},
    {"Learn", course_commands},
    {"Set homework", sheet_commands},
    {"Shell", shell_commands},
    {0},
};
