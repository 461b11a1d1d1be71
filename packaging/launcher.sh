#!/bin/sh
# Starts the fastest build of Sedum that this processor can run. All builds give the same results.
# A native build is compiled for one set of instructions. The one in app/ compiles its kernels when they first run, for
# any processor, and obeys .NET's switches such as DOTNET_EnableHWIntrinsic=0.
self=$0
[ ! -L "$self" ] || self=$(readlink -f "$self")
case $self in */*) home=${self%/*} ;; *) home=. ;; esac

flags="$(grep -s -m 1 '^flags' /proc/cpuinfo) "
case $(unset DOTNET_EnableAVX512 && export -p) in
  *DOTNET_Enable[ABGHS]* | *DOTNET_PreferredVectorBitWidth*) flags= ;;
esac

if [ "${DOTNET_EnableAVX512-}" != 0 ] && [ -x "$home/native/avx512/Sedum.Cli" ]; then
  case $flags in *" avx512vbmi "*) exec "$home/native/avx512/Sedum.Cli" "$@" ;; esac
fi
if [ -x "$home/native/avx2/Sedum.Cli" ]; then
  case $flags in *" avx2 "*) exec "$home/native/avx2/Sedum.Cli" "$@" ;; esac
fi
exec "$home/app/Sedum.Cli" "$@"
