@param String body
@param String what
@param boolean open
<div class="row">
  @if(open)<button class="primary" data-ask="/api/alerts/acknowledge" data-body="${body}" data-what="${what}" data-optional data-explain="This tells others that you are dealing with it. It releases no panel.">Acknowledge</button>@endif
  <button data-ask="/api/alerts/shelve" data-body="${body}" data-what="${what}" data-fields="for" data-explain="It is put aside, and opens again after this time.">Shelve</button>
  <button data-ask="/api/alerts/clear" data-body="${body}" data-what="${what}" data-explain="It is closed, and opens again only if things get worse. Held panels stay held.">Clear</button>
</div>
