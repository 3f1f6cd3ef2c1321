# shellcheck shell=bash
# Made by the build target 'generated'; edits here are lost.

_flavjet() {
  # Bash breaks words at ':' and '=', so take them from the line itself.
  local line=${COMP_LINE:0:COMP_POINT} words subcommand='' settled='' candidates='' candidate
  read -ra words <<<"$line"
  [[ $line == *[[:space:]] ]] && words+=('')
  local current=${words[-1]} previous=${words[-2]}
  ((${#words[@]} > 2)) && [[ ' compare explain irc retag ' == *" ${words[1]} "* ]] && subcommand=${words[1]}
  if [[ $current == --*=* ]]; then
    previous=${current%%=*} settled=${current%%=*}= current=${current#*=}
  fi

  COMPREPLY=()
  case $subcommand:$previous in
    *:-a | *:--algorithm)
      compopt -o nospace 2>/dev/null
      case $current in
        ifn:*) candidates='base=antikt base=ca base=kt alpha= omega= recursive=yes recursive=no tree=own tree=ca R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        cmp:*) candidates='a= omega= fix=omega fix=fjcontrib fix=none ptmax=dynamic ptmax=fixed R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        flavkt:*) candidates='alpha= omega= R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        ghs:*) candidates='base=antikt base=ca base=kt alpha= omega= ptcut= R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        ghs1:*) candidates='base=antikt base=ca base=kt alpha= omega= beta= zcut= rcut= ptcut= R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        sdf:*) candidates='base=antikt base=ca base=kt beta= zcut= R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        antikt:*) candidates='R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        ca:*) candidates='R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        kt:*) candidates='R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        ghost:*) candidates='base=antikt base=ca base=kt ptmin= R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name=' ;;
        cone:*) candidates='base=antikt base=ca base=kt ptmin= dr= R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name=' ;;
        wta:*) candidates='base=antikt base=ca base=kt R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name= level=hadron level=parton level=final level=primary' ;;
        parton:*) candidates='base=antikt base=ca base=kt R= scheme=net scheme=mod2 scheme=any jets=own jets=stable name=' ;;
        *:*) ;;
        *) candidates='ifn cmp flavkt ghs ghs1 sdf antikt ca kt ghost cone wta parton' ;;
      esac
      [[ $current == *:* ]] && settled+=${current%:*}: current=${current##*:}
      ;;
    :-R | :--radius) candidates='' ;;
    :--exclusive) candidates='' ;;
    :--ycut) candidates='' ;;
    :--ptmin) candidates='' ;;
    :--emin) candidates='' ;;
    :--ymax) candidates='' ;;
    :--etamax) candidates='' ;;
    :--jets) candidates='own stable' ;;
    :--flavours | :--flavors) candidates='auto all b bc c' ;;
    :--scheme) candidates='net mod2 any' ;;
    :--softdrop) candidates='' ;;
    :--leptons) candidates='keep remove' ;;
    :--dress) candidates='' ;;
    :--select) candidates='z w' ;;
    :--level) candidates='hadron parton final primary' ;;
    :--ignore) candidates='none neutrinos prompt-neutrinos' settled+=${current%"${current##*[,+]}"} current=${current##*[,+]} ;;
    :--status) candidates='' ;;
    :--units) candidates='gev mev' ;;
    :-i | :--input-format) candidates='auto hepmc3 hepmc2 lhe hepevt text root' ;;
    :--columns) candidates='' ;;
    :-n | :--events) candidates='' ;;
    :--skip) candidates='' ;;
    :--weight) candidates='' ;;
    :--weights) candidates='' ;;
    :--groups) candidates='auto none' ;;
    :--cross-section) candidates='' ;;
    :-O | :--format) candidates='csv tsv json jsonl table hdf5' ;;
    :-o | :--output) compopt -o default 2>/dev/null ;;
    :--fields) candidates='event event_number group weight algorithm jet pt rap eta phi mass px py pz E n flavour label d u s c b t constituents particles leptons splittings prong1 prong2 ptg mg zg rg lha width thrust costheta tree pdg matched input' settled+=${current%"${current##*[,+]}"} current=${current##*[,+]} ;;
    :--particle-fields) candidates='id origin' settled+=${current%"${current##*[,+]}"} current=${current##*[,+]} ;;
    :--max-particles) candidates='' ;;
    :--precision) candidates='' ;;
    :--summary) compopt -o default 2>/dev/null ;;
    :--config) compopt -o default 2>/dev/null ;;
    :-j | :--threads) candidates='' ;;
    :--reader) candidates='fast library' ;;
    :--engine) candidates='fast fastjet brute' ;;
    compare:-R | compare:--radius) candidates='' ;;
    compare:--exclusive) candidates='' ;;
    compare:--ycut) candidates='' ;;
    compare:--ptmin) candidates='' ;;
    compare:--emin) candidates='' ;;
    compare:--ymax) candidates='' ;;
    compare:--etamax) candidates='' ;;
    compare:--jets) candidates='own stable' ;;
    compare:--flavours | compare:--flavors) candidates='auto all b bc c' ;;
    compare:--scheme) candidates='net mod2 any' ;;
    compare:--softdrop) candidates='' ;;
    compare:--leptons) candidates='keep remove' ;;
    compare:--dress) candidates='' ;;
    compare:--select) candidates='z w' ;;
    compare:--jet-flavour | compare:--jet-flavor) candidates='d u s c b t' ;;
    compare:--bins) candidates='' ;;
    compare:--hist) candidates='' ;;
    compare:--scale) candidates='' ;;
    compare:--leading) candidates='' ;;
    compare:--level) candidates='hadron parton final primary' ;;
    compare:--ignore) candidates='none neutrinos prompt-neutrinos' settled+=${current%"${current##*[,+]}"} current=${current##*[,+]} ;;
    compare:--status) candidates='' ;;
    compare:--units) candidates='gev mev' ;;
    compare:-i | compare:--input-format) candidates='auto hepmc3 hepmc2 lhe hepevt text root' ;;
    compare:--columns) candidates='' ;;
    compare:-n | compare:--events) candidates='' ;;
    compare:--skip) candidates='' ;;
    compare:--weight) candidates='' ;;
    compare:--weights) candidates='' ;;
    compare:--groups) candidates='auto none' ;;
    compare:--cross-section) candidates='' ;;
    compare:-O | compare:--format) candidates='table json csv tsv yoda' ;;
    compare:-o | compare:--output) compopt -o default 2>/dev/null ;;
    compare:--plot) compopt -o default 2>/dev/null ;;
    compare:--summary) compopt -o default 2>/dev/null ;;
    compare:--config) compopt -o default 2>/dev/null ;;
    compare:-j | compare:--threads) candidates='' ;;
    compare:--reader) candidates='fast library' ;;
    compare:--engine) candidates='fast fastjet brute' ;;
    explain:-R | explain:--radius) candidates='' ;;
    explain:--exclusive) candidates='' ;;
    explain:--ycut) candidates='' ;;
    explain:--ptmin) candidates='' ;;
    explain:--emin) candidates='' ;;
    explain:--ymax) candidates='' ;;
    explain:--etamax) candidates='' ;;
    explain:--jets) candidates='own stable' ;;
    explain:--flavours | explain:--flavors) candidates='auto all b bc c' ;;
    explain:--scheme) candidates='net mod2 any' ;;
    explain:--softdrop) candidates='' ;;
    explain:--leptons) candidates='keep remove' ;;
    explain:--dress) candidates='' ;;
    explain:--select) candidates='z w' ;;
    explain:--event) candidates='' ;;
    explain:--level) candidates='hadron parton final primary' ;;
    explain:--ignore) candidates='none neutrinos prompt-neutrinos' settled+=${current%"${current##*[,+]}"} current=${current##*[,+]} ;;
    explain:--status) candidates='' ;;
    explain:--units) candidates='gev mev' ;;
    explain:-i | explain:--input-format) candidates='auto hepmc3 hepmc2 lhe hepevt text root' ;;
    explain:--columns) candidates='' ;;
    explain:--skip) candidates='' ;;
    explain:--weight) candidates='' ;;
    explain:-O | explain:--format) candidates='table json' ;;
    explain:-o | explain:--output) compopt -o default 2>/dev/null ;;
    explain:--plot) compopt -o default 2>/dev/null ;;
    explain:--summary) compopt -o default 2>/dev/null ;;
    explain:--config) compopt -o default 2>/dev/null ;;
    explain:-j | explain:--threads) candidates='' ;;
    explain:--reader) candidates='fast library' ;;
    explain:--engine) candidates='fast fastjet brute' ;;
    irc:--exclusive) candidates='' ;;
    irc:--ycut) candidates='' ;;
    irc:--scheme) candidates='net mod2 any' ;;
    irc:--emissions) candidates='FHC IHC FDS IDS' ;;
    irc:--order) candidates='' ;;
    irc:--lnptmax) candidates='' ;;
    irc:--trials) candidates='' ;;
    irc:--seed) candidates='' ;;
    irc:--nesting) candidates='paper soft sides' ;;
    irc:--arithmetic) candidates='auto dd qd' ;;
    irc:--particles) candidates='' ;;
    irc:--hard-pt) candidates='' ;;
    irc:--hard-y) candidates='' ;;
    irc:-R | irc:--radius) candidates='' ;;
    irc:--flavours | irc:--flavors) candidates='1 6' ;;
    irc:--failures) compopt -o default 2>/dev/null ;;
    irc:--max-failures) candidates='' ;;
    irc:--replay) compopt -o default 2>/dev/null ;;
    irc:-O | irc:--format) candidates='table csv tsv json' ;;
    irc:-o | irc:--output) compopt -o default 2>/dev/null ;;
    irc:--plot) compopt -o default 2>/dev/null ;;
    irc:--config) compopt -o default 2>/dev/null ;;
    irc:-j | irc:--threads) candidates='' ;;
    retag:-R | retag:--radius) candidates='' ;;
    retag:--exclusive) candidates='' ;;
    retag:--ycut) candidates='' ;;
    retag:--ptmin) candidates='' ;;
    retag:--emin) candidates='' ;;
    retag:--flavours | retag:--flavors) candidates='b bc c' ;;
    retag:--scheme) candidates='net mod2 any' ;;
    retag:--leptons) candidates='keep remove' ;;
    retag:--dress) candidates='' ;;
    retag:--level) candidates='hadron parton final primary' ;;
    retag:--ignore) candidates='none neutrinos prompt-neutrinos' settled+=${current%"${current##*[,+]}"} current=${current##*[,+]} ;;
    retag:--status) candidates='' ;;
    retag:--units) candidates='gev mev' ;;
    retag:-i | retag:--input-format) candidates='auto hepmc3 hepmc2 lhe hepevt text root' ;;
    retag:-n | retag:--events) candidates='' ;;
    retag:--skip) candidates='' ;;
    retag:--groups) candidates='auto none' ;;
    retag:-o | retag:--output) compopt -o default 2>/dev/null ;;
    retag:--summary) compopt -o default 2>/dev/null ;;
    retag:--config) compopt -o default 2>/dev/null ;;
    retag:-j | retag:--threads) candidates='' ;;
    retag:--engine) candidates='fast fastjet brute' ;;
    *)
      if [[ $current == -* ]]; then
        case $subcommand in
          '') candidates='--algorithm --radius --ee --exclusive --ycut --ptmin --emin --ymax --etamax --jets --flavours --scheme --softdrop --leptons --dress --select --level --ignore --status --units --input-format --columns --events --skip --skip-bad --weight --weights --list-weights --groups --cross-section --stack --format --output --fields --particle-fields --max-particles --constituents --no-header --precision --summary --config --threads --reader --engine --quiet --list --version --help' ;;
          'compare') candidates='--algorithm --radius --ee --exclusive --ycut --ptmin --emin --ymax --etamax --jets --flavours --scheme --softdrop --leptons --dress --select --jet-flavour --bins --hist --scale --leading --differences --merge --level --ignore --status --units --input-format --columns --events --skip --skip-bad --weight --weights --list-weights --groups --cross-section --stack --format --output --plot --summary --config --threads --reader --engine --quiet --list --version --help' ;;
          'explain') candidates='--algorithm --radius --ee --exclusive --ycut --ptmin --emin --ymax --etamax --jets --flavours --scheme --softdrop --leptons --dress --select --event --all-steps --level --ignore --status --units --input-format --columns --skip --skip-bad --weight --list-weights --format --output --plot --summary --config --threads --reader --engine --quiet --list --version --help' ;;
          'irc') candidates='--algorithm --ee --exclusive --ycut --scheme --check --emissions --order --lnptmax --trials --seed --nesting --arithmetic --particles --hard-pt --hard-y --radius --flavours --failures --max-failures --replay --format --output --plot --config --threads --quiet --list --version --help' ;;
          'retag') candidates='--algorithm --radius --ee --exclusive --ycut --ptmin --emin --flavours --scheme --leptons --dress --level --ignore --status --units --input-format --events --skip --skip-bad --groups --output --summary --config --threads --engine --quiet --list --version --help' ;;
        esac
      else
        ((${#words[@]} == 2)) && mapfile -t COMPREPLY < <(compgen -W 'compare explain irc retag' -- "$current")
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
        return
      fi
      ;;
  esac

  for candidate in $candidates; do
    [[ $candidate == "$current"* ]] || continue
    candidate=$settled$candidate
    # Bash replaces only what follows the last break that has been typed.
    local typed=$settled$current breaks=${COMP_WORDBREAKS//[^:=]/}
    [[ -n $breaks && $typed == *["$breaks"]* ]] && typed=${typed%["$breaks"]*} candidate=${candidate:${#typed}+1}
    COMPREPLY+=("$candidate")
  done
}

complete -F _flavjet flavjet
