# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-byte-sizes
Version:        0.1.0~~dev3
Release:        %autorelease
Summary:        Format numbers of bytes for people

License:        ISC
URL:            https://example.org/byte-sizes
Source:         https://index.example/packages/source/b/byte-sizes/byte_sizes-0.1.0.dev3.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
byte-sizes turns a count of bytes into a short text in kibibytes, for progress
bars and listings.}

%description %_description

%package -n     python3-byte-sizes
Summary:        %{summary}

%description -n python3-byte-sizes %_description


%prep
%autosetup -p1 -n byte_sizes-0.1.0.dev3


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l byte_sizes


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t


%files -n python3-byte-sizes -f %{pyproject_files}
%doc README.md


%changelog
%autochangelog
