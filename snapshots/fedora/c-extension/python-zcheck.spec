# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-zcheck
Version:        2.3.1
Release:        %autorelease
Summary:        CRC-32 checksums of text, from zlib

License:        MIT
URL:            https://example.org/zcheck
Source:         https://index.example/packages/source/z/zcheck/zcheck-%{version}.tar.gz

BuildRequires:  gcc
BuildRequires:  python3-devel
BuildRequires:  zlib-devel
# For the tests
BuildRequires:  python3dist(pytest)

%global _description %{expand:
zcheck computes the CRC-32 checksum of a string by calling the system's zlib
from a C extension.}

%description %_description

%package -n     python3-zcheck
Summary:        %{summary}

%description -n python3-zcheck %_description


%prep
%autosetup -p1 -n zcheck-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l zcheck
# Users have no need of these
rm -rf %{buildroot}%{python3_sitearch}/zcheck/*.c
sed -i -E '\,/site-packages/zcheck/[^/]*[.]c(/|$),d' %{pyproject_files}


%check
%pyproject_check_import -t
%py3_check_import zcheck._crc
# Away from the sources, which would hide the built package
mkdir _check
cp -a --parents -t _check -- tests
cd _check
%pytest tests


%files -n python3-zcheck -f %{pyproject_files}
%doc README.md


%changelog
%autochangelog
