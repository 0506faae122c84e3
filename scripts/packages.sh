# Sourced by the other scripts: installs the Debian or Ubuntu packages that are missing, and says so first.

# What the window loads at run time, on X11 or Wayland.
declare -ra WINDOW_PACKAGES=(
  libvulkan1 libxkbcommon0 libxkbcommon-x11-0 libx11-6 libx11-xcb1 libxcursor1 libxi6 libxrandr2 libwayland-client0
)
# With a linker, and at least a software GPU.
declare -ra RUN_PACKAGES=(gcc libc6-dev mesa-vulkan-drivers "${WINDOW_PACKAGES[@]}")
# To drive a real window with no screen, and to test the GL backend and video.
declare -ra TEST_PACKAGES=(xvfb xdotool ffmpeg libegl1 libegl-mesa0 libgl1-mesa-dri)

# Other systems have no dpkg, and an ordinary desktop already has what the window needs.
install_missing() {
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null || return 0
  local -a missing=() as_root=()
  local package
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "Installing missing system packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  # One unreachable package source should not stop an install that the others can serve.
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
