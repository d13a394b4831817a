# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-fast-length
Version:        0.4.0
Release:        %autorelease
Summary:        Measure text in bytes, in C++

License:        BSD-3-Clause
URL:            https://example.org/fast-length
Source:         https://index.example/packages/source/f/fast-length/fast_length-%{version}.tar.gz

BuildRequires:  cmake
BuildRequires:  gcc
BuildRequires:  gcc-c++
BuildRequires:  ninja-build
BuildRequires:  python3-devel

%global _description %{expand:
fast-length tells how many bytes a string takes in UTF-8, through a C++ module
that CMake builds.}

%description %_description

%package -n     python3-fast-length
Summary:        %{summary}

%description -n python3-fast-length %_description


%prep
%autosetup -p1 -n fast_length-%{version}


%generate_buildrequires
%pyproject_buildrequires -Ccmake.build-type=RelWithDebInfo -Cinstall.strip=false


%build
%pyproject_wheel -Ccmake.build-type=RelWithDebInfo -Cinstall.strip=false


%install
%pyproject_install
%pyproject_save_files -L fast_length


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t
%py3_check_import fast_length._core


%files -n python3-fast-length -f %{pyproject_files}
%license LICENSE
%doc README.md


%changelog
%autochangelog
