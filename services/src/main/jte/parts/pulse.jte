@import dev.foamline.services.web.console.PageContext
@param PageContext page
<%-- Only the script can say "Live", because it may never arrive. --%>
!{String pulse = page.problems().isEmpty() ? "Not live" : "Behind";}
<span id="pulse" class="pulse starting" data-state="${pulse}">${pulse}</span>
