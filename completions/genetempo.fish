# Fish completion for genetempo, which works out the candidates itself.

function __genetempo_candidates
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    for candidate in (command $words[1] --complete $words[2..-1] "$current" 2>/dev/null)
        if test "$candidate" = :files
            __fish_complete_path "$current"
        else
            printf '%s\n' $candidate
        end
    end
end

complete -c genetempo -f -a '(__genetempo_candidates)'
