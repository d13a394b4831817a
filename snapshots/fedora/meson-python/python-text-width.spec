# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-text-width
Version:        1.2.0
Release:        %autorelease
Summary:        Measure text in bytes, in C

License:        MIT
URL:            https://example.org/text-width
Source:         https://index.example/packages/source/t/text-width/text_width-%{version}.tar.gz

BuildRequires:  gcc
BuildRequires:  ninja-build
BuildRequires:  python3-devel

%global _description %{expand:
text-width tells how many bytes a string takes in UTF-8. The counting is done
by a small C module.}

%description %_description

%package -n     python3-text-width
Summary:        %{summary}

%description -n python3-text-width %_description


%prep
%autosetup -p1 -n text_width-%{version}


%generate_buildrequires
%pyproject_buildrequires -p


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -L text_width


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t
%py3_check_import text_width._width


%files -n python3-text-width -f %{pyproject_files}
%license LICENSE
%doc README.md


%changelog
%autochangelog
