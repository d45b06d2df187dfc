# Bash completion for floe: its flags, and otherwise files.
_floe() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()
    if [[ $previous == -e || $previous == --timeout ]]; then
        compopt +o default 2>/dev/null
    elif [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W '-e -i --json --timeout --grade --feedback --excel --help --version' -- "$word")
    fi
}
complete -o default -F _floe floe
