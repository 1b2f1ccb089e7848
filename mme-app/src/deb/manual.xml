<!-- Lays out the package's /usr/share/doc/mme and manual page under ${out}. The pages of docs/ go at the top, and what
     they link to elsewhere in the repository goes under source/. The links are rewritten to match. -->
<project default="manual">
  <property name="doc" location="${out}/doc/mme"/>

  <!-- Adds to the list each path that the pages link to, as a file and as a folder. -->
  <macrodef name="list-links">
    <attribute name="pages"/>
    <attribute name="prefix"/>
    <sequential>
      <concat destfile="${out}.links" append="true" encoding="UTF-8">
        <fileset dir="${root}" includes="@{pages}"/>
        <filterchain>
          <tokenfilter delimoutput="\n">
            <stringtokenizer delims="]"/>
            <containsregex pattern="(?s)^\(@{prefix}([^)#]+?)/?[)#].*" replace="\1&#10;\1/**"/>
          </tokenfilter>
        </filterchain>
      </concat>
    </sequential>
  </macrodef>

  <target name="manual">
    <delete dir="${out}"/>
    <echo file="${out}.links" message="README.md&#10;statecharts/&#10;src-test-scenarios/&#10;"/>
    <list-links pages="docs/*.md" prefix="\.\./"/>
    <list-links pages="README.md" prefix="(?!http)"/>

    <copy todir="${doc}" includeEmptyDirs="false">
      <fileset dir="${root}/docs" excludes="**/target/,**/__pycache__/"/>
    </copy>
    <copy todir="${doc}/source" includeEmptyDirs="false">
      <fileset dir="${root}" includesfile="${out}.links" excludes="docs/,**/target/"/>
    </copy>
    <replaceregexp match="\]\(\.\./" replace="](source/" flags="g" encoding="UTF-8">
      <fileset dir="${doc}" includes="*.md"/>
    </replaceregexp>
    <replaceregexp match="\]\(((\.\./)*)docs/" replace="](\1../" flags="g" encoding="UTF-8">
      <fileset dir="${doc}/source" includes="**/*.md"/>
    </replaceregexp>

    <copy file="doc/copyright" todir="${doc}"/>
    <copy file="doc/changelog" tofile="${out}.changelog" overwrite="true">
      <filterset>
        <filter token="VERSION" value="${version}"/>
      </filterset>
    </copy>
    <gzip src="${out}.changelog" destfile="${doc}/changelog.gz"/>
    <mkdir dir="${out}/man/man1"/>
    <gzip src="doc/mme.1" destfile="${out}/man/man1/mme.1.gz"/>
  </target>
</project>
