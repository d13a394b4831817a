# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-slugs
Version:        0.3.post1
Release:        %autorelease
Summary:        Turn titles into URL slugs

License:        MIT
URL:            https://example.org/python-slugs
Source:         https://index.example/packages/source/p/python-slugs/python_slugs-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
This single module lowers a title and joins its words with hyphens, so that it
can stand in a URL.}

%description %_description

%package -n     python3-slugs
Summary:        %{summary}

%description -n python3-slugs %_description


%prep
%autosetup -p1 -n python_slugs-%{version}


%generate_buildrequires
export SETUPTOOLS_SCM_PRETEND_VERSION=%{version}
%pyproject_buildrequires


%build
export SETUPTOOLS_SCM_PRETEND_VERSION=%{version}
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l slugs


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t


%files -n python3-slugs -f %{pyproject_files}
%doc README.md


%changelog
%autochangelog
