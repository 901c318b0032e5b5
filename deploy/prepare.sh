#!/bin/sh
# Prepares a server for one class. Run as root, with soilmech installed in $SOILMECH_HOME/env and the accounts made.
# usage: prepare.sh ROSTER [ru|en]
set -eu
home=${SOILMECH_HOME:-/srv/soilmech}
grader=${SOILMECH_GRADER:-grader}
roster=$1

# The masters come with the package, which every student can otherwise read.
masters=$("$home/env/bin/python" -c 'import soilgrade; print(soilgrade.__path__[0])')/solutions
chown "root:$grader" "$masters"
chmod 750 "$masters"

# The sticky bit keeps students from removing the class's part of the exchange.
install -d -m 1777 "$home/exchange"
install -d -m 700 "$home/hub"
if [ ! -e "$home/class/class.toml" ]; then
    "$home/env/bin/soilgrade" init "$home/class" "$roster" --exchange "$home/exchange" --lang "${2:-ru}"
    chown -R "$grader:$grader" "$home/class"
fi
chmod 700 "$home/class"
install -d -m 755 -o "$grader" -g "$grader" "$home/exchange/class"
