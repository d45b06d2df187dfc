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
    {"Import", import_commands},
    {"Export", export_commands},
    {"Ask", ask_commands},
    {"Why not", proof_commands},
    {"All the values", synth_commands},
    {"Formulas", logic_commands},
    {"Walk the proof", walk_commands},
    {"Inside a walk", inspect_commands},
    {"Why a stage is right", follow_commands},
    {"Break a stage", without_commands},
    {"Runs", run_commands},
    {"Along a run", trace_commands},
    {"Run by hand", simulate_commands},
    {"Play", exhibit_commands},
    {"Pictures", picture_commands},
    {"Your own deck", lecture_commands},
    {"Learn", course_commands},
    {"Set homework", sheet_commands},
    {"Shell", shell_commands},
    {0},
};
